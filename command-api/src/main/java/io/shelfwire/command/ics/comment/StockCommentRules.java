package io.shelfwire.command.ics.comment;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.StockComment;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a comment says, and who may change it. */
final class StockCommentRules {

    static final int MAX_HASHTAGS = 32;

    private static final String TAG = "[\\p{L}\\p{N}_][\\p{L}\\p{N}_-]{0,63}";
    private static final Pattern IN_BODY = Pattern.compile("(?<![^\\s(])#(" + TAG + ")");

    private StockCommentRules() {}

    /** The comment with what the request says in place of what it said. A tag that came from the old body goes with it. */
    static StockComment saying(StockComment had, StockCommentRoutes.Content given) {
        String body = given.body() != null ? given.body() : had.body();
        List<String> earlier = had.hashtags().stream()
                .filter(tag -> tagsIn(had.body()).noneMatch(tag::equals))
                .toList();
        Stream<String> listed =
                requireNonNullElse(given.hashtags(), earlier).stream().map(StockCommentRules::tag);
        StockComment comment = had.withBody(body)
                .withCaption(given.caption() != null ? given.caption() : had.caption())
                .withHashtags(Stream.concat(listed, tagsIn(body))
                        .distinct()
                        .limit(MAX_HASHTAGS)
                        .toList())
                .withMentionsUsers(requireNonNullElse(given.mentionsUsers(), had.mentionsUsers()).stream()
                        .distinct()
                        .toList())
                .withMentionsTeams(requireNonNullElse(given.mentionsTeams(), had.mentionsTeams()).stream()
                        .distinct()
                        .toList())
                .withAttachments(requireNonNullElse(given.attachments(), had.attachments()));
        if (Stream.of(comment.body(), comment.caption()).allMatch(text -> text == null || text.isBlank())
                && comment.attachments().isEmpty()) {
            throw Refusal.invalid("body", "is required unless there is a caption or an attachment");
        }
        return comment;
    }

    static Decision<StockComment> revise(StockComment comment, StockCommentRoutes.Content given, Instant now) {
        StockComment.Status.MACHINE.requireOpen(comment.status(), "comment_id");
        return Decision.of(saying(comment, given).withRevisedAt(now), new StockComment.Revised());
    }

    static void requireAuthor(StockComment comment, UUID principal) {
        if (!comment.authorGuid().equals(principal)) {
            throw Refusal.about(
                    Problem.FORBIDDEN_ROLE, "comment_id", "names a comment that only its author may change");
        }
    }

    private static String tag(String given) {
        String tag = StockComment.hashtag(given);
        if (!tag.matches(TAG)) {
            throw Refusal.invalid("hashtags", "must each be up to 64 letters, digits, _ or -");
        }
        return tag;
    }

    private static Stream<String> tagsIn(@Nullable String body) {
        return IN_BODY.matcher(requireNonNullElse(body, ""))
                .results()
                .map(match -> StockComment.hashtag(match.group(1)));
    }
}
