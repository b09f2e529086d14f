package dtac.front.lower.check;

/** The result of a visitor that only emits commands. */
enum Done {
  DONE
}
