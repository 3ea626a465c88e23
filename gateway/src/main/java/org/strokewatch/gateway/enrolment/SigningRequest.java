package org.strokewatch.gateway.enrolment;

import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.Signature;
import java.util.HexFormat;
import javax.security.auth.x500.X500Principal;
import org.strokewatch.messages.Pem;

/**
 * A PKCS #10 request (RFC 2986) in DER. It has one fixed shape, and is written here because a gateway that enrols from
 * its card runs on for months, and would keep Bouncy Castle in its memory all that time.
 */
final class SigningRequest {
    private static final int SEQUENCE = 0x30;
    private static final int BIT_STRING = 0x03;
    private static final byte[] NO_UNUSED_BITS = {0};
    private static final byte[] VERSION_1 = HexFormat.of().parseHex("020100");
    private static final byte[] NO_ATTRIBUTES = HexFormat.of().parseHex("a000");

    /** The identifier 1.2.840.10045.4.3.2, without parameters (RFC 5758). */
    private static final byte[] ECDSA_WITH_SHA256 = HexFormat.of().parseHex("300a06082a8648ce3d040302");

    private SigningRequest() {}

    /** Its subject is a placeholder: the provider names the gateway. */
    static String of(KeyPair keys) {
        byte[] subject = new X500Principal("CN=gateway").getEncoded();
        byte[] info = der(SEQUENCE, VERSION_1, subject, keys.getPublic().getEncoded(), NO_ATTRIBUTES);
        try {
            Signature signer = Signature.getInstance(Pem.SIGNATURE);
            signer.initSign(keys.getPrivate());
            signer.update(info);
            byte[] signature = der(BIT_STRING, NO_UNUSED_BITS, signer.sign());
            return Pem.encode(Pem.REQUEST, der(SEQUENCE, info, ECDSA_WITH_SHA256, signature));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK signs with P-256", e);
        }
    }

    /** With a P-256 key, no part has over 255 bytes. */
    private static byte[] der(int tag, byte[]... parts) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            content.writeBytes(part);
        }
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        whole.write(tag);
        if (content.size() > 127) {
            whole.write(0x81); // one byte of length follows
        }
        whole.write(content.size());
        whole.writeBytes(content.toByteArray());
        return whole.toByteArray();
    }
}
