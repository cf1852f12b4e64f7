package spoils.replication;

import spoils.text.Names;

/** The columns that a paper's CSV files may have. docs/replication.md explains each. */
enum Column {
  SUBJECT,
  SOURCE,
  STUDY,
  SERIES,
  CELLS,
  MEASURE,
  STATISTIC,
  CONCEPT,
  COMPARE,
  BASE_MEASURE,
  BASE_SERIES,
  ACROSS,
  RULE,
  PUBLISHED,
  TOLERANCE,
  SD,
  RUNS,
  SAYS,
  FORMAT,
  CLOSED_FORM,
  SECOND_HAND,
  NOTE;

  String key() {
    return Names.word(this);
  }
}
