package spoils.study.toml;

import java.util.List;

/**
 * A piece of a study file.
 *
 * @param line where it starts, counted from 1
 * @param spaced whether a space or a comment stands before it
 */
record Token(Kind kind, String text, int line, boolean spaced) {
  enum Kind {
    /** In TOML's own quotes, whichever the file has. */
    STRING,
    UNCLOSED_STRING,
    /** Such as {@code 4*10^-6}. */
    POWER,
    NUMBER,
    WORD,
    SYMBOL
  }

  Token with(String other) {
    return new Token(kind, other, line, spaced);
  }

  /** Whether it is one of these characters. */
  boolean isAnyOf(String symbols) {
    return kind == Kind.SYMBOL && text.length() == 1 && symbols.contains(text);
  }

  int lastLine() {
    return line + lineBreaks(text);
  }

  static int lineBreaks(String text) {
    return (int) text.chars().filter(each -> each == '\n').count();
  }

  /** The tokens as text, with the spaces and line breaks between them. */
  static String join(List<Token> tokens) {
    return tokens.isEmpty() ? "" : join(tokens, tokens.getFirst().line()).strip();
  }

  /** The same in a text that starts at {@code firstLine}. */
  static String join(List<Token> tokens, int firstLine) {
    StringBuilder text = new StringBuilder();
    int line = firstLine;
    for (Token token : tokens) {
      text.append(
              token.line() > line ? "\n".repeat(token.line() - line) : token.spaced() ? " " : "")
          .append(token.text());
      line = token.lastLine();
    }
    return text.toString();
  }
}
