package dtac.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class SolverMissingTest {
  @Test
  void theLinkersComplaintIsExplained() {
    assertEquals(
        "it needs GLIBCXX_3.4.30, which /lib64/libstdc++.so.6 lacks; put the folder of a libstdc++.so.6 from GCC 12 or later in LD_LIBRARY_PATH",
        SolverMissing.explain(
            "/t/libz3.so: /lib64/libstdc++.so.6: version `GLIBCXX_3.4.30' not found (required by /t/libz3.so)"));
    assertEquals(
        "it needs GLIBC_2.34, which /lib64/libc.so.6 lacks; use a system or a container with glibc 2.34 or later",
        SolverMissing.explain(
            "/t/libz3.so: /lib64/libc.so.6: version `GLIBC_2.34' not found (required by /t/libz3.so)"));
    assertEquals(
        "it needs libstdc++.so.6, which is not installed",
        SolverMissing.explain(
            "/t/libz3.so: libstdc++.so.6: cannot open shared object file: No such file or directory"));
  }
}
