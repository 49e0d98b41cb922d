package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.core.sfm.ShopVersion;
import io.shelfwire.storefront.Tag;
import io.shelfwire.storefront.catalog.DraftRules;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A version of a shop, laid out for its pages. Hidden products are not on it. */
final class Shelf {
    public record Section(
            String slug, String title, @Nullable String description, List<ShopVersion.Entry> entries) {}

    private final ShopVersion version;
    private final List<ShopVersion.Entry> entries;
    private final Map<String, ShopVersion.Entry> byName = new HashMap<>();
    private final Map<UUID, String> names = new HashMap<>();
    private final Map<UUID, String> searched = new HashMap<>();
    private final List<Section> sections = new ArrayList<>();

    Shelf(ShopVersion version) {
        this.version = version;
        this.entries = version.entries().stream()
                .filter(entry -> !Boolean.TRUE.equals(entry.display().hide()))
                .toList();
        entries.forEach(entry -> byName.put(Tag.PRD.on(entry.variantId()), entry));
        entries.forEach(this::index);
        Map<String, ShopProfile.Section> titled = new LinkedHashMap<>();
        requireNonNullElse(version.profile().categories(), List.<ShopProfile.Section>of())
                .forEach(section -> titled.putIfAbsent(fold(section.title()), section));
        Map<String, List<ShopVersion.Entry>> filed = new HashMap<>();
        for (ShopVersion.Entry entry : entries) {
            String title = entry.display().category();
            if (title != null && !title.isBlank()) {
                titled.putIfAbsent(fold(title), new ShopProfile.Section(title, null));
                filed.computeIfAbsent(fold(title), key -> new ArrayList<>()).add(entry);
            }
        }
        titled.keySet().retainAll(filed.keySet());
        titled.forEach((key, section) -> sections.add(new Section(
                freeSlug(section.title()), section.title(), section.description(), requireNonNull(filed.get(key)))));
    }

    ShopVersion version() {
        return version;
    }

    ShopProfile profile() {
        return version.profile();
    }

    List<ShopVersion.Entry> entries() {
        return entries;
    }

    List<Section> sections() {
        return sections;
    }

    Optional<Section> section(String slug) {
        return sections.stream().filter(section -> section.slug().equals(slug)).findFirst();
    }

    /** By its slug or its id. */
    Optional<ShopVersion.Entry> entry(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    String nameOf(ShopVersion.Entry entry) {
        return requireNonNull(names.get(entry.variantId()));
    }

    /** Those that have every word, whatever its case and accents. */
    List<ShopVersion.Entry> search(String query) {
        List<String> words = Stream.of(fold(query).split("\\s+", -1)).limit(8).toList();
        return entries.stream()
                .filter(entry -> words.stream().allMatch(requireNonNull(searched.get(entry.variantId()))::contains))
                .toList();
    }

    private void index(ShopVersion.Entry entry) {
        ShopItem.Display display = entry.display();
        String slug = DraftRules.slug(requireNonNullElse(display.slug(), entry.title()));
        names.put(
                entry.variantId(),
                !slug.isEmpty() && byName.putIfAbsent(slug, entry) == null ? slug : Tag.PRD.on(entry.variantId()));
        searched.put(
                entry.variantId(),
                fold(Stream.concat(
                                Stream.of(
                                        entry.title(),
                                        display.description(),
                                        display.category(),
                                        display.subcategory(),
                                        display.sku()),
                                requireNonNullElse(display.tags(), List.<String>of()).stream())
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(" "))));
    }

    private String freeSlug(String title) {
        String slug = DraftRules.slug(title);
        return slug.isEmpty() || section(slug).isPresent() ? slug + "_" + sections.size() : slug;
    }

    private static String fold(String text) {
        return Normalizer.normalize(text.strip(), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
    }
}
