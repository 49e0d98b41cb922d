package io.shelfwire.core.secret;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class VaultTest {

    private final Vault vault = new Vault("a master key");

    @Test
    void aSecretOpensOnlyUnderItsKeyAndNeverSealsTheSameWayTwice() {
        String sealed = vault.seal("whsec_é");

        assertThat(vault.open(sealed)).isEqualTo("whsec_é");
        assertThat(vault.seal("whsec_é")).isNotEqualTo(sealed);
        assertThatThrownBy(() -> new Vault("another key").open(sealed)).isInstanceOf(IllegalStateException.class);
    }
}
