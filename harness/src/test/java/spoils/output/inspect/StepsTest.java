package spoils.output.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StepsTest {
  @Test
  void onlyALargeStepIsToldAndEachFifthOnce() {
    List<String> notes = new ArrayList<>();
    Steps steps = new Steps(notes::add);
    steps.start("Testing", 256, "state");
    LongStream.range(0, 4096).forEach(steps.write("q_1.csv", 4096));
    steps.replay(2_000_000).accept(1_000_000);
    assertThat(notes).isEmpty();

    LongStream.rangeClosed(0, 2_000_000).forEach(steps.write("policies.csv", 2_000_000));
    assertThat(notes)
        .containsExactly(
            "Writing policies.csv, of 2,000,000 rows.",
            "  20 % done",
            "  40 % done",
            "  60 % done",
            "  80 % done");
  }
}
