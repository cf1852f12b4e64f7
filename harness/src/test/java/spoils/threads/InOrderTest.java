package spoils.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class InOrderTest {
  /** The first task cannot end before the second has. */
  @Test
  void resultsComeInTheOrderOfTheirTasks() throws IOException {
    List<Integer> received = new ArrayList<>();
    CompletableFuture<Integer> second = new CompletableFuture<>();
    try (InOrder<Integer> tasks = new InOrder<>(2, 2, received::add)) {
      tasks.add(() -> second.join() - 1);
      tasks.add(() -> second.complete(2) ? 2 : 0);
      assertThat(received).isEmpty();
      tasks.add(() -> 3);
      assertThat(received).containsExactly(1);
      tasks.finish();
    }
    assertThat(received).containsExactly(1, 2, 3);
  }

  @Test
  void aFailureReachesTheCallerAsItWasThrown() throws IOException {
    IOException full = new IOException("the disk is full");
    try (InOrder<Integer> tasks = new InOrder<>(1, 1, _ -> {})) {
      tasks.add(
          () -> {
            throw full;
          });
      assertThatThrownBy(tasks::finish).isSameAs(full);
    }
  }
}
