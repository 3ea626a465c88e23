package org.strokewatch.gateway.enrolment;

import java.io.IOException;
import java.security.KeyPair;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequestBuilder;
import org.strokewatch.messages.Pem;

/** A PKCS #10 request. The gateway's only use of Bouncy Castle, kept apart so that it is loaded only to enrol. */
final class SigningRequest {
    private SigningRequest() {}

    /** Its subject is a placeholder: the provider names the gateway. */
    static String of(KeyPair keys) throws IOException {
        try {
            byte[] der = new JcaPKCS10CertificationRequestBuilder(new X500Name("CN=gateway"), keys.getPublic())
                    .build(new JcaContentSignerBuilder(Pem.SIGNATURE).build(keys.getPrivate()))
                    .getEncoded();
            return Pem.encode(Pem.REQUEST, der);
        } catch (OperatorCreationException e) {
            throw new IllegalStateException("every JDK signs with P-256", e);
        }
    }
}
