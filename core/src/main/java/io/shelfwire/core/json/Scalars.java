package io.shelfwire.core.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;

/** How ids, instants, dates and currencies are spelled in JSON. */
final class Scalars extends SimpleModule {
    private static final long serialVersionUID = 1;

    private static final DateTimeFormatter MILLISECONDS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'").withZone(ZoneOffset.UTC);

    private static final Pattern OWN_FORM = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z");

    Scalars() {
        addDeserializer(UUID.class, new FromText<>(UUID.class, Ids::parse));
        addDeserializer(Instant.class, new FromText<>(Instant.class, Scalars::instant));
        addDeserializer(LocalDate.class, new FromText<>(LocalDate.class, text -> plausible(LocalDate.parse(text))));
        addDeserializer(
                Currency.class, new FromText<>(Currency.class, code -> Currency.getInstance(Code.canonical(code))));
        addSerializer(Instant.class, new JsonSerializer<>() {
            @Override
            public void serialize(Instant value, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeString(MILLISECONDS.format(value));
            }
        });
    }

    /** Nearly every time that is read is one that the platform wrote, and the general parser is many times slower. */
    private static Instant instant(String text) {
        if (OWN_FORM.matcher(text).matches()) {
            LocalDate day = plausible(LocalDate.of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10)));
            return day.atTime(
                            digits(text, 11, 13),
                            digits(text, 14, 16),
                            digits(text, 17, 19),
                            digits(text, 20, 23) * 1_000_000)
                    .toInstant(ZoneOffset.UTC);
        }
        OffsetDateTime utc = OffsetDateTime.parse(text).withOffsetSameInstant(ZoneOffset.UTC);
        plausible(utc.toLocalDate());
        return utc.toInstant().truncatedTo(ChronoUnit.MILLIS);
    }

    private static int digits(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }

    private static LocalDate plausible(LocalDate date) {
        if (date.getYear() < 1 || date.getYear() > 9999) {
            throw new DateTimeException("the year is out of range");
        }
        return date;
    }

    private static final class FromText<T> extends JsonDeserializer<T> {
        private final Class<T> type;
        private final Function<String, T> parse;

        FromText(Class<T> type, Function<String, T> parse) {
            this.type = type;
            this.parse = parse;
        }

        @Override
        public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
            if (!in.hasToken(JsonToken.VALUE_STRING)) {
                return context.reportInputMismatch(type, "not a string");
            }
            try {
                return parse.apply(in.getText());
            } catch (DateTimeException | IllegalArgumentException e) {
                return context.reportInputMismatch(type, "malformed");
            }
        }
    }
}
