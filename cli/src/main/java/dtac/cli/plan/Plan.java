package dtac.cli.plan;

import dtac.cli.options.Notice;
import dtac.cli.options.Settings;
import dtac.mapping.Options;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program to open.
 *
 * @param settings the project's and the command line's together
 * @param project its project file, if it has one
 * @param dependencies the libraries that are projects, and must verify before it may rely on them
 */
public record Plan(
    List<Path> roots,
    Options options,
    Settings settings,
    @Nullable Path project,
    List<Plan> dependencies,
    List<Notice> notices) {}
