package spoils;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Marks tests that are too slow for {@code mvn verify}. {@code -Dfull.tests} adds them. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = "full.tests", matches = ".*")
public @interface FullTests {
  /** For a test that then plays more trials. */
  boolean ON = System.getProperty("full.tests") != null;
}
