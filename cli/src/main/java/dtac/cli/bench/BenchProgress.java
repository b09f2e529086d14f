package dtac.cli.bench;

import dtac.cli.print.Console;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar on standard error, with the time left. In a log it gets a line now and then. */
final class BenchProgress implements AutoCloseable {
  private static final int WIDTH = 78;

  private final Console console;
  private final ProgressBar bar;

  BenchProgress(int jobs, Console console) {
    this.console = console;
    this.bar =
        new ProgressBarBuilder()
            .setTaskName("bench")
            .setInitialMax(jobs)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(console.colour() ? 250 : 10_000)
            .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
            .build();
  }

  private void show(String line) {
    console.err().print(console.colour() ? "\r" + line : line + "\n");
    console.err().flush();
  }

  void step() {
    bar.step();
  }

  void stepTo(int done) {
    bar.stepTo(done);
  }

  @Override
  public void close() {
    bar.close();
    if (console.colour()) {
      console.err().println();
    }
  }
}
