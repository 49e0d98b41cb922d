package io.shelfwire.storefront;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.shelfwire.core.sfm.Language;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Everything that the layer says, in one language. */
public record Words(Map<String, String> all) {
    private static final Pattern BLANK = Pattern.compile("\\{(\\d)}");
    private static final Map<Language, Words> LOADED = new ConcurrentHashMap<>();

    public static Words in(Language language) {
        return LOADED.computeIfAbsent(language, Words::load);
    }

    /** The text, with these values in its numbered blanks. */
    public String say(String key, Object... values) {
        return BLANK.matcher(requireNonNull(all.get(key), key))
                .replaceAll(blank -> Matcher.quoteReplacement(values[Integer.parseInt(blank.group(1))].toString()));
    }

    /** What an {@code Accept-Language} asks for, best first; nothing if it cannot be read. */
    public static List<Locale> wanted(@Nullable String header) {
        try {
            return header == null || header.length() > 256
                    ? List.of()
                    : Locale.LanguageRange.parse(header).stream()
                            .filter(range -> range.getWeight() > 0)
                            .map(range -> Locale.forLanguageTag(range.getRange()))
                            .toList();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return List.of();
        }
    }

    public static Optional<Language> best(List<Locale> wanted) {
        return wanted.stream()
                .flatMap(locale -> Language.of(locale.getLanguage()).stream())
                .findFirst();
    }

    /** A file of the layer's. */
    public static String packaged(String name) {
        try (InputStream bytes = requireNonNull(
                Thread.currentThread().getContextClassLoader().getResourceAsStream("storefront/" + name), name)) {
            return new String(bytes.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Words load(Language language) {
        Properties texts = new Properties();
        try {
            texts.load(new StringReader(packaged("words/" + language.tag() + ".properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Words(texts.stringPropertyNames().stream()
                .collect(Collectors.toUnmodifiableMap(Function.identity(), texts::getProperty)));
    }
}
