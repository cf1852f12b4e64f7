package spoils.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadsTest {
  private static final List<Integer> ITEMS = IntStream.range(0, 1000).boxed().toList();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 500})
  void resultsKeepTheOrderOfTheirItems(int threads) {
    assertThat(Threads.granting(threads).call(() -> Threads.map(ITEMS, item -> item + 1)))
        .isEqualTo(IntStream.rangeClosed(1, 1000).boxed().toList());
  }

  @Test
  void theCallerOnlyWaitsUnlessItIsTheOneThread() {
    Supplier<List<Thread>> users = () -> Threads.map(ITEMS, _ -> Thread.currentThread());
    assertThat(users.get()).containsOnly(Thread.currentThread());
    assertThat(Set.copyOf(Threads.granting(3).call(users::get)))
        .hasSize(3)
        .doesNotContain(Thread.currentThread());
  }

  @Test
  void theFailureIsThatOfTheFirstItemToFail() {
    Function<Integer, Integer> work = item -> Objects.checkIndex(item, 300);
    assertThatThrownBy(() -> Threads.granting(4).call(() -> Threads.map(ITEMS, work)))
        .hasMessageStartingWith("Index 300 ");
  }
}
