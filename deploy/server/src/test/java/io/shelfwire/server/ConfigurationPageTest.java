package io.shelfwire.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.smallrye.config.ConfigMapping;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConfigurationPageTest {

    @Test
    void itHasEverySetting() throws IOException {
        String page = Files.readString(Path.of("../../docs/configuration.md"));

        List<String> settings = new ClassFileImporter()
                .importPackages("io.shelfwire").stream()
                        .filter(type -> type.isAnnotatedWith(ConfigMapping.class))
                        .flatMap(type -> settings(
                                type.reflect(),
                                type.getAnnotationOfType(ConfigMapping.class).prefix()))
                        .map(name -> name.replaceAll("([A-Z])", "_$1")
                                .replace('.', '_')
                                .toUpperCase(Locale.ROOT)
                                .substring("SHELFWIRE_".length()))
                        .toList();

        assertThat(settings)
                .contains("DATABASE_URL", "DELIVERY_TIMEOUT")
                .allMatch(name -> page.contains("`" + name + "`"));
    }

    private static Stream<String> settings(Class<?> group, String prefix) {
        return Stream.of(group.getMethods())
                .filter(Predicate.not(Method::isDefault))
                .flatMap(setting -> group.equals(setting.getReturnType().getEnclosingClass())
                        ? settings(setting.getReturnType(), prefix + "." + setting.getName())
                        : Stream.of(prefix + "." + setting.getName()));
    }
}
