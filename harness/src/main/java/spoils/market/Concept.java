package spoils.market;

import spoils.text.Names;

/** A theory of how firms compete or share. */
public enum Concept {
  NASH("Nash"),
  MONOPOLY("Monopoly"),
  ALTERNATING_MONOPOLY("Alternating monopoly"),
  KALAI_SMORODINSKY("Kalai-Smorodinsky"),
  EQUAL_SPLIT("Equal split"),
  EQUAL_RELATIVE_GAINS("Equal relative gains"),
  KALAI_SMORODINSKY_NASH("Kalai-Smorodinsky (Nash)"),
  EQUAL_RELATIVE_GAINS_NASH("Equal relative gains (Nash)");

  private final String label;

  Concept(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Its name in CSV files. */
  public String key() {
    return Names.word(this);
  }
}
