package dtac.front.resolve.body;

import dtac.front.source.Span;
import dtac.front.syntax.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The variables and the labels of states that are visible at a point of a declaration. */
public final class LocalScope {
  /** A variable or, without one, a label. */
  private record Entry(
      String key, Span declaration, @Nullable Local local, int level, @Nullable Entry hidden) {}

  private final Map<String, Entry> visible = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private int level;

  /** Opens a block and gives what {@link #close} needs. */
  public int open() {
    return level++;
  }

  int level() {
    return level;
  }

  /** Closes blocks down to this level. */
  public void close(int outer) {
    while (!entries.isEmpty() && entries.get(entries.size() - 1).level > outer) {
      Entry entry = entries.remove(entries.size() - 1);
      if (entry.hidden == null) {
        visible.remove(entry.key);
      } else {
        visible.put(entry.key, entry.hidden);
      }
    }
    level = outer;
  }

  /** Closes a block that is always entered, so that its labels still name earlier states. */
  public void closeKeepingLabels(int outer) {
    List<Entry> labels = new ArrayList<>();
    for (int i = entries.size() - 1; i >= 0 && entries.get(i).level > outer; i--) {
      if (entries.get(i).local == null) {
        labels.add(entries.get(i));
      }
    }
    close(outer);
    labels.forEach(label -> push(label.key, label.declaration, null));
  }

  /** Adds a variable; false if this block already has one of the name. */
  boolean add(Local local) {
    Entry hidden = local.name.equals("_") ? null : push(local.name, local.span, local);
    return hidden == null || hidden.level != level;
  }

  /** Adds a label; false if one of the name is visible. */
  public boolean addLabel(Name label) {
    return push("@" + label.text(), label.span(), null) == null;
  }

  /** Adds the label of an assertion or precondition, which also names its state. */
  boolean addFact(Name label) {
    push(":" + label.text(), label.span(), null);
    return addLabel(label);
  }

  /** Where the label of an assertion or precondition is declared, if one is visible. */
  public @Nullable Span fact(String label) {
    return declarationOf(":" + label);
  }

  private @Nullable Entry push(String key, Span declaration, @Nullable Local local) {
    Entry entry = new Entry(key, declaration, local, level, visible.get(key));
    entries.add(entry);
    return visible.put(key, entry);
  }

  public @Nullable Local find(String name) {
    Entry entry = visible.get(name);
    return entry == null ? null : entry.local;
  }

  @Nullable Span label(String label) {
    return declarationOf("@" + label);
  }

  private @Nullable Span declarationOf(String key) {
    Entry entry = visible.get(key);
    return entry == null ? null : entry.declaration;
  }

  /** Those that no other hides, outer ones first. */
  List<Name> variables() {
    return entries.stream()
        .filter(entry -> entry.local != null && Objects.equals(visible.get(entry.key), entry))
        .map(entry -> new Name(entry.declaration, entry.key))
        .toList();
  }
}
