package org.strokewatch.provider.contacts;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import java.io.IOException;
import java.math.BigInteger;
import java.security.KeyPair;
import java.security.cert.CertificateException;
import java.time.Instant;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.strokewatch.messages.Pem;

/** Trusted certificates that each have one name. The provider's own always have both of these. */
final class Certified {
    static final PemKeyCertOptions BY_ADDRESS = selfSigned(new GeneralName(GeneralName.iPAddress, "127.0.0.1"));
    static final PemKeyCertOptions BY_NAME = selfSigned(new GeneralName(GeneralName.dNSName, "localhost"));
    static final PemTrustOptions TRUST =
            new PemTrustOptions().addCertValue(BY_ADDRESS.getCertValue()).addCertValue(BY_NAME.getCertValue());

    private Certified() {}

    private static PemKeyCertOptions selfSigned(GeneralName name) {
        KeyPair keys = Pem.newKeys();
        X500Name subject = new X500Name("CN=test " + name.getTagNo());
        Date end = Date.from(Instant.now().plusSeconds(86_400));
        try {
            X509CertificateHolder signed = new JcaX509v3CertificateBuilder(
                            subject, BigInteger.ONE, new Date(0), end, subject, keys.getPublic())
                    .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(name))
                    .build(new JcaContentSignerBuilder(Pem.SIGNATURE).build(keys.getPrivate()));
            return new PemKeyCertOptions()
                    .setCertValue(Buffer.buffer(Pem.encode(new JcaX509CertificateConverter().getCertificate(signed))))
                    .setKeyValue(Buffer.buffer(
                            Pem.encode(Pem.PRIVATE_KEY, keys.getPrivate().getEncoded())));
        } catch (IOException | OperatorCreationException | CertificateException e) {
            throw new IllegalStateException(e);
        }
    }
}
