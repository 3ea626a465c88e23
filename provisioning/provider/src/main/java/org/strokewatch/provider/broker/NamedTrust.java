package org.strokewatch.provider.broker;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.X509TrustManager;
import org.strokewatch.messages.HostNames;

/** Holds a server to its name when the connection is made to an address, which the JDK would accept in its place. */
record NamedTrust(X509TrustManager authority, String name) implements X509TrustManager {
    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        authority.checkServerTrusted(chain, authType);
        if (!HostNames.certifies(chain[0], name)) {
            throw new CertificateException("its certificate does not name " + name);
        }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        throw new CertificateException("this is a client's trust");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return authority.getAcceptedIssuers();
    }
}
