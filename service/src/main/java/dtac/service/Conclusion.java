package dtac.service;

import dtac.mapping.Verification;
import dtac.service.report.Report;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last word on a version.
 *
 * @param report not verified if the disk no longer holds the program that was read
 * @param fromScratch whether the verification shares no verdict with an earlier version or a cache
 * @param changedFile a file that someone else has changed since it was read
 * @param written the files that now hold the version
 * @param diff from the version that was opened
 */
public record Conclusion(
    Report report,
    Verification verification,
    boolean fromScratch,
    @Nullable String changedFile,
    List<Path> written,
    String diff) {}
