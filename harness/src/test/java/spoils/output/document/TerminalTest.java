package spoils.output.document;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TerminalTest {
  @Test
  void aLineThatFitsKeepsItsIndent() {
    assertThat(Terminal.wrap("Verdicts:\n  2 agree")).isEqualTo("Verdicts:\n  2 agree");
  }

  @Test
  void aLineBreaksAtSpacesAndALongWordBetweenWholeCharacters() {
    assertThat(Terminal.wrap("one two three", 7)).containsExactly("one two", "three");
    assertThat(Terminal.wrap("a😀😀b", 2)).containsExactly("a😀", "😀", "b");
  }
}
