package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryTest {
  /** With 10 signals, a state's decimal digits are its signals. */
  @ParameterizedTest
  @CsvSource({"0, 1, 0, 0, 0, 0", "1, 10, 4, 7, 7, 0", "2, 100, 34, 47, 7, 4"})
  void signal7ShiftsTheDigits(int memory, int size, int state, int next, int newer, int older) {
    History states = new History(10, memory);
    assertThat(states.size()).isEqualTo(size);
    assertThat(states.count()).isEqualTo(size);
    assertThat(states.next(state, 7)).isEqualTo(next);
    assertThat(states.entry(next, 1)).isEqualTo(newer);
    assertThat(states.entry(next, 2)).isEqualTo(older);
    assertThat(states.carried(state)).isEqualTo(older).isLessThan(states.carriedSize());
  }
}
