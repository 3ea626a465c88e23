package org.strokewatch.gateway.enrolment;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.strokewatch.messages.Pem;

/**
 * Trusts the one authority that has a given fingerprint. Anyone can show that authority's certificate, so the JDK then
 * validates the whole chain against it: signatures, dates and purpose. It checks the host's name as well.
 */
final class PinnedTrust implements X509TrustManager {
    private final String fingerprint;

    /** The server's chain lacks the authority. */
    static final class StrangerException extends CertificateException {
        private static final long serialVersionUID = 1;
    }

    PinnedTrust(String fingerprint) {
        this.fingerprint = fingerprint;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        X509Certificate authority = Arrays.stream(chain)
                .filter(each -> Pem.fingerprint(each).equals(fingerprint))
                .findAny()
                .orElseThrow(StrangerException::new);
        trusting(authority).checkServerTrusted(chain, authType);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        throw new CertificateException("this is a client's trust");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }

    private static X509TrustManager trusting(X509Certificate authority) throws CertificateException {
        try {
            KeyStore anchors = KeyStore.getInstance(KeyStore.getDefaultType());
            anchors.load(null, null);
            anchors.setCertificateEntry("authority", authority);
            TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
            factory.init(anchors);
            return (X509TrustManager) factory.getTrustManagers()[0];
        } catch (IOException | GeneralSecurityException e) {
            throw new CertificateException(e);
        }
    }
}
