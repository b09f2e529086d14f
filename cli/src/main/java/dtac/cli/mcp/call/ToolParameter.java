package dtac.cli.mcp.call;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A parameter of a tool, with its JSON schema. */
public record ToolParameter(String name, Map<String, Object> schema, boolean isRequired) {
  public static final ToolParameter PATH =
      text(
              "path",
              "A .dfy file, a folder or a dfyconfig.toml; absolute, or relative to the server's first root. A file gets the options and other files of its project, but only it is verified and edited, which is the quickest way to work.")
          .required();
  public static final ToolParameter VERSION =
      text(
          "version",
          "A handle from an earlier reply about this path. Leave it out for the files as they are on disk now.");
  public static final ToolParameter MEMBER =
      text("member", "Only this function, method or lemma, such as Push or Stack.Push.");
  public static final ToolParameter GOAL =
      number("goal", "Only the open goal with this number.", Integer.MAX_VALUE);
  public static final ToolParameter WRITE =
      new ToolParameter(
          "write",
          Map.of(
              "type",
              "boolean",
              "description",
              "Save the result over the files. Without it nothing is written, and the reply has a 'version' to go on from."),
          false);

  public static ToolParameter text(String name, String description) {
    return new ToolParameter(name, Map.of("type", "string", "description", description), false);
  }

  /** A whole number from 1 up. */
  public static ToolParameter number(String name, String description, int most) {
    return new ToolParameter(
        name,
        most == Integer.MAX_VALUE
            ? Map.of("type", "integer", "minimum", 1, "description", description)
            : Map.of("type", "integer", "minimum", 1, "maximum", most, "description", description),
        false);
  }

  public static ToolParameter seconds(String description) {
    return number("seconds", description, 3600);
  }

  public static ToolParameter steps(String description) {
    return list("steps", description, Map.of("type", "string"));
  }

  public static ToolParameter edits(String description) {
    return list(
        "edits",
        description,
        object(
            List.of(
                text("new", "The text to put there.").required(),
                text(
                    "old",
                    "The text to replace, which must occur once in the member or file. Leave it out to replace the whole member; 'new' may then hold further lemmas too."),
                text("member", "The declaration to edit."),
                text(
                    "file",
                    "The file to edit, if the program has several and no member is named."))));
  }

  private static ToolParameter list(String name, String description, Map<String, Object> items) {
    return new ToolParameter(
        name,
        Map.of("type", "array", "items", items, "maxItems", 100, "description", description),
        false);
  }

  /** The schema of an object with these properties and no others. */
  public static Map<String, Object> object(List<ToolParameter> parameters) {
    Map<String, Object> properties = new LinkedHashMap<>();
    // The order of Map.of changes from run to run, which would defeat a client's prompt cache.
    parameters.forEach(each -> properties.put(each.name, new TreeMap<>(each.schema)));
    return new TreeMap<>(
        Map.of(
            "type",
            "object",
            "properties",
            properties,
            "required",
            parameters.stream().filter(ToolParameter::isRequired).map(ToolParameter::name).toList(),
            "additionalProperties",
            false));
  }

  private ToolParameter required() {
    return new ToolParameter(name, schema, true);
  }
}
