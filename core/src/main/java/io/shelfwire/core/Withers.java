package io.shelfwire.core;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Generates {@code NameBuilder} for a record. Its {@code With} interface gives the record a {@code withField} method for
 * each component. The generated code drops {@code @Nullable}, so it is marked for NullAway to treat as unannotated.
 */
@RecordBuilder.Template(options = @RecordBuilder.Options(addStaticBuilder = false, addClassRetainedGenerated = true))
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.TYPE)
public @interface Withers {}
