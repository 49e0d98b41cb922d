package io.shelfwire.e2e.harness;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A test that takes too long for every build. {@code -Dshelfwire.long} runs it. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = "shelfwire.long", matches = "true")
public @interface LongForm {}
