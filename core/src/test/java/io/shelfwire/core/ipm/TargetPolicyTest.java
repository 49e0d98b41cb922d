package io.shelfwire.core.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.util.NetUtil;
import io.shelfwire.core.error.Refusal;
import java.net.InetAddress;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Judges text and bytes. Nothing here resolves a name or opens a connection. */
class TargetPolicyTest {

    private final TargetPolicy production = new TargetPolicy(false, List.of());
    private final TargetPolicy sandbox = new TargetPolicy(true, List.of());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0.0.0",
                "10.1.2.3",
                "100.64.0.1",
                "169.254.1.1",
                "172.31.255.255",
                "192.168.0.1",
                "198.19.0.1",
                "224.0.0.1",
                "255.255.255.255",
                "::",
                "::ffff:10.0.0.1",
                "64:ff9b::a00:1",
                "2002:a00:1::",
                "2001::1",
                "fc00::1",
                "fe80::1",
                "ff02::1"
            })
    void anAddressThatIsNotPublicIsRefusedEvenInTheSandbox(String address) {
        assertThat(production.allows(address(address), true)).isFalse();
        assertThat(sandbox.allows(address(address), true)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "127.9.9.9", "::1", "::ffff:127.0.0.1"})
    void loopbackIsAllowedOnlyInTheSandbox(String address) {
        assertThat(production.allows(address(address), true)).isFalse();
        assertThat(sandbox.allows(address(address), false)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"11.0.0.1", "172.32.0.1", "100.128.0.1", "2400::1"})
    void aPublicAddressNeedsHttps(String address) {
        assertThat(production.allows(address(address), true)).isTrue();
        assertThat(sandbox.allows(address(address), false)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://hooks.example/",
                "ftp://hooks.example/",
                "hooks.example",
                "https://",
                "https://user:word@hooks.example/",
                "https://hooks.example:99999/",
                "https://localhost/",
                "https://a.LOCALHOST./",
                "https://127.0.0.1/",
                "https://[::1]/",
                "https://[::ffff:7f00:1]/",
                "https://2130706433/",
                "https://0x7f000001/",
                "https://0177.0.0.1/",
                "https://127.1/"
            })
    void aUrlThatCannotBePublicHttpsIsRefusedWhenItIsRegistered(String url) {
        assertThatThrownBy(() -> production.requireAcceptable(url, "target_url"))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith("target_url");
    }

    @Test
    void theOperatorCanAllowANetworkForHttps() {
        TargetPolicy policy = new TargetPolicy(false, List.of("10.1.0.0/16", "fd00::/8"));

        assertThat(Stream.of("10.1.255.1", "fd12::1", "10.2.0.1").map(literal -> policy.allows(address(literal), true)))
                .containsExactly(true, true, false);
        assertThat(policy.allows(address("10.1.0.1"), false)).isFalse();
    }

    private static InetAddress address(String literal) {
        return NetUtil.createInetAddressFromIpAddressString(literal);
    }
}
