package dtac.cli.repl;

import java.util.ArrayList;
import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Completes the name before the cursor: a command, a tactic, or a member within brackets. */
record Completion(Repl repl) implements Parser, Completer {
  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    return Word.at(line, cursor);
  }

  /** A step has no escapes: a backslash is Dafny's. */
  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    for (String name : names(Word.at(line.line(), line.cursor()))) {
      candidates.add(new Candidate(name, name, null, null, null, null, false));
    }
  }

  private List<String> names(Word word) {
    String before = word.line.substring(0, word.start).strip();
    if (word.word().startsWith(":")) {
      return Repl.COMMANDS.stream().map(Repl.Command::name).toList();
    } else if (before.startsWith(":")) {
      boolean takesMembers = before.equals(":refute") || before.matches(":eval(\\s.*)?");
      return before.equals(":help") ? repl.tactics() : takesMembers ? repl.members() : List.of();
    }
    List<String> names = new ArrayList<>();
    if (!isWithin(before, '[', ']')) {
      names.addAll(repl.tactics());
    }
    if (isWithin(before, '[', ']') || isWithin(before, '(', ')')) {
      names.addAll(repl.members());
    }
    return names;
  }

  private static boolean isWithin(String before, char open, char close) {
    return before.chars().map(c -> c == open ? 1 : c == close ? -1 : 0).sum() > 0;
  }

  /** A line whose one word is the name that ends at the cursor. */
  private record Word(String line, int start, int cursor) implements CompletingParsedLine {
    static Word at(String line, int cursor) {
      int start = cursor;
      while (start > 0 && isNamePart(line.charAt(start - 1))) {
        start--;
      }
      boolean isCommand = line.substring(0, start).stripLeading().equals(":");
      return new Word(line, isCommand ? start - 1 : start, cursor);
    }

    private static boolean isNamePart(char c) {
      return Character.isLetterOrDigit(c) || "_-'?.".indexOf(c) >= 0;
    }

    @Override
    public String word() {
      return line.substring(start, cursor);
    }

    @Override
    public int wordCursor() {
      return cursor - start;
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word());
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return wordCursor();
    }

    @Override
    public int rawWordLength() {
      return wordCursor();
    }
  }
}
