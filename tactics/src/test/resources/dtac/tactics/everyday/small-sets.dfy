method Coins() {
  var heads := {true};
  var any := {false, true};
  assert |(any * heads) + (heads + any)| == 2;
}
