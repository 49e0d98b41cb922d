package io.shelfwire.core.sfm;

import io.shelfwire.core.Service;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a visitor sent with a shop's contact form. */
public record ShopForm(
        UUID formId,
        UUID storefrontId,
        UUID logicalGuid,
        @Internal Message message) implements Identified {
    public static final Kind<ShopForm> KIND = Kind.of(Service.SFM, "form", ShopForm.class, Submitted.class);

    public record Message(
            @NotBlank @Size(max = 100) String name,
            @NotBlank @Email String email,
            @Size(max = 32) @Nullable String phone,
            @NotBlank @Size(max = 4000) String message) {}

    public record Submitted() implements Change {}

    @Override
    public UUID id() {
        return formId;
    }
}
