package io.shelfwire.core.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Base64;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Encrypts (AES-256-GCM) and signs (HMAC-SHA256) under keys derived from one. */
public final class Vault {

    private static final String FORMAT = "v1:";
    private static final int NONCE_BYTES = 12;

    private final SecretKeySpec sealingKey;
    private final byte[] signingKey;

    public Vault(String key) {
        sealingKey = new SecretKeySpec(Secrets.hmacSha256(key.getBytes(UTF_8), "seal".getBytes(UTF_8)), "AES");
        signingKey = Secrets.hmacSha256(key.getBytes(UTF_8), "sign".getBytes(UTF_8));
    }

    public String seal(String secret) {
        byte[] nonce = Secrets.randomBytes(NONCE_BYTES);
        byte[] sealed = crypt(Cipher.ENCRYPT_MODE, nonce, secret.getBytes(UTF_8));
        byte[] both = ByteBuffer.allocate(nonce.length + sealed.length)
                .put(nonce)
                .put(sealed)
                .array();
        return FORMAT + Base64.getEncoder().encodeToString(both);
    }

    public String open(String sealed) {
        byte[] both = Base64.getDecoder().decode(sealed.substring(FORMAT.length()));
        byte[] nonce = Arrays.copyOf(both, NONCE_BYTES);
        return new String(crypt(Cipher.DECRYPT_MODE, nonce, Arrays.copyOfRange(both, NONCE_BYTES, both.length)), UTF_8);
    }

    /** A 128-bit tag that only a holder of the key can make for this text. */
    public String sign(String text) {
        byte[] tag = Arrays.copyOf(Secrets.hmacSha256(signingKey, text.getBytes(UTF_8)), 16);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(tag);
    }

    private byte[] crypt(int mode, byte[] nonce, byte[] input) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(mode, sealingKey, new GCMParameterSpec(128, nonce));
            return cipher.doFinal(input);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A stored secret does not open under this master key.", e);
        }
    }
}
