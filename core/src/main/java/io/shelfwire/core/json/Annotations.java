package io.shelfwire.core.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import org.jspecify.annotations.Nullable;

/** Teaches Jackson {@link Internal}, and that an unwrapped component has no name of its own. */
final class Annotations extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1;

    private final boolean hideInternals;

    Annotations(boolean hideInternals) {
        this.hideInternals = hideInternals;
    }

    @Override
    public boolean hasIgnoreMarker(AnnotatedMember member) {
        return (hideInternals && member.hasAnnotation(Internal.class)) || super.hasIgnoreMarker(member);
    }

    @Override
    public @Nullable PropertyName findNameForDeserialization(Annotated member) {
        return member.hasAnnotation(JsonUnwrapped.class)
                ? unspellable(member)
                : super.findNameForDeserialization(member);
    }

    @Override
    public @Nullable PropertyName findNameForSerialization(Annotated member) {
        return member.hasAnnotation(JsonUnwrapped.class) ? unspellable(member) : super.findNameForSerialization(member);
    }

    /** Jackson would take a field named like the component for the component itself. No input may hold a NUL. */
    private static PropertyName unspellable(Annotated member) {
        String name = member instanceof AnnotatedParameter parameter
                ? parameter
                        .getDeclaringClass()
                        .getRecordComponents()[parameter.getIndex()]
                        .getName()
                : member.getName();
        return PropertyName.construct('\0' + name);
    }
}
