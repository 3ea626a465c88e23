package org.strokewatch.messages;

import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;

/** The check of a certificate's name where the JDK's will not do: it refuses any name with an underscore unseen. */
public final class HostNames {
    /** RFC 5280, section 4.2.1.6. */
    private static final Integer DNS_NAME = 2;

    private HostNames() {}

    /** Whether the JDK can neither verify this name nor send it by SNI. */
    public static boolean beyondTheJdk(String host) {
        return host.contains("_");
    }

    /** Whether the certificate's alternative names have this one, or a wildcard for its whole first label. */
    public static boolean certifies(X509Certificate certificate, String host) {
        try {
            Collection<List<?>> names = certificate.getSubjectAlternativeNames();
            String wanted = host.replaceFirst("\\.$", "");
            // Never for all of a top-level domain.
            String wildcard = wanted.replaceFirst("^[^.]+(?=\\.[^.]+\\.)", "*");
            return names != null
                    && names.stream()
                            .filter(name -> DNS_NAME.equals(name.get(0)))
                            .map(name -> String.valueOf(name.get(1)))
                            .anyMatch(name -> name.equalsIgnoreCase(wanted) || name.equalsIgnoreCase(wildcard));
        } catch (CertificateParsingException unreadable) {
            return false;
        }
    }

    /** The same for the peer of a session, whose chain the handshake has validated. */
    public static boolean verify(String host, SSLSession session) {
        try {
            return session.getPeerCertificates()[0] instanceof X509Certificate own && certifies(own, host);
        } catch (SSLPeerUnverifiedException anonymous) {
            return false;
        }
    }
}
