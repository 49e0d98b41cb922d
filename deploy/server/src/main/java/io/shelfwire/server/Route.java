package io.shelfwire.server;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.Side;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Shape;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jboss.jandex.IndexView;
import org.jboss.resteasy.reactive.RestQuery;

/** What a route's method declares. One without an access rule or an envelope fails the build here. */
record Route(Method method) {

    record Query(String name, Class<?> type, boolean required) {}

    static List<Route> in(IndexView index) {
        return index.getAnnotations(Path.class).stream()
                .filter(annotation -> annotation.target().kind() == org.jboss.jandex.AnnotationTarget.Kind.CLASS)
                .map(annotation -> annotation.target().asClass().name().toString())
                .filter(name -> name.startsWith("io.shelfwire."))
                .flatMap(name -> Arrays.stream(load(name).getDeclaredMethods()))
                .filter(method -> method.isAnnotationPresent(GET.class) || method.isAnnotationPresent(POST.class))
                .map(Route::new)
                .toList();
    }

    /** Without the patterns of any path parameters. */
    String path() {
        if (!method.getDeclaringClass().getAnnotation(Path.class).value().equals("/")) {
            throw new IllegalStateException(
                    method + ": a class's own path would hide the routes of other classes under it");
        }
        return method.getAnnotation(Path.class).value().replaceAll("\\{(\\w+):[^}]*}", "{$1}");
    }

    Permission permission() {
        return requireNonNull(method.getAnnotation(Access.class), () -> method + " has no @Access")
                .value();
    }

    boolean isCommand() {
        return Side.serving(method.getDeclaringClass()) == Side.COMMAND;
    }

    Optional<Class<?>> request() {
        return Arrays.stream(method.getParameters())
                .filter(parameter -> parameter.getAnnotations().length == 0)
                .<Class<?>>map(Parameter::getType)
                .findFirst();
    }

    List<Query> queries() {
        List<Query> queries = new ArrayList<>();
        for (Parameter parameter : method.getParameters()) {
            if (parameter.isAnnotationPresent(RestQuery.class)) {
                String name = parameter.getAnnotation(RestQuery.class).value();
                queries.add(new Query(name, parameter.getType(), parameter.isAnnotationPresent(NotNull.class)));
            } else if (parameter.isAnnotationPresent(BeanParam.class)) {
                Shape.of(parameter.getType())
                        .forEach(field -> queries.add(
                                new Query(field.name(), field.component().getType(), field.required())));
            }
        }
        return queries;
    }

    ParameterizedType response() {
        ParameterizedType returned = (ParameterizedType) method.getGenericReturnType();
        return returned.getRawType() == Uni.class ? (ParameterizedType) returned.getActualTypeArguments()[0] : returned;
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw new LinkageError(name, e);
        }
    }
}
