package org.strokewatch.gateway.uplink;

import java.io.EOFException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.strokewatch.gateway.config.BrokerSettings;

/** Puts a failed connection into words that an installer can act on. */
final class Causes {
    private Causes() {}

    static String of(Throwable failure, BrokerSettings settings) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable link = failure; link != null; link = link.getCause()) {
            chain.add(link);
        }
        String broker = "the broker at " + settings.address();
        String detail = " (" + chain.get(chain.size() - 1).getMessage() + ")";
        int code = failure instanceof MqttException e ? e.getReasonCode() : -1;

        if (failure instanceof Tls.UnusableFileException) {
            return String.valueOf(failure.getMessage());
        } else if (has(chain, CertificateNotYetValidException.class)) {
            return "the certificate of " + broker + " is not yet valid; this gateway's clock may not be set yet";
        } else if (has(chain, CertificateExpiredException.class)) {
            return "the certificate of " + broker + " has expired, or this gateway's clock is wrong";
        } else if (has(chain, CertificateException.class)) {
            return "the certificate of " + broker + " is not trusted" + detail;
        } else if (has(chain, UnknownHostException.class)) {
            return "cannot find " + settings.url().getHost() + "; check the network and the name";
        } else if (has(chain, SocketTimeoutException.class)
                || has(chain, TimeoutException.class)
                || code == MqttException.REASON_CODE_CLIENT_TIMEOUT) {
            return broker + " does not answer";
        } else if (has(chain, SSLException.class)) {
            return "TLS with " + broker + " failed" + detail;
        } else if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
                || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
            return broker + " refused this gateway's credentials";
        } else if (has(chain, ConnectException.class)) {
            return "cannot connect to " + broker + detail;
        } else if (has(chain, EOFException.class)) {
            return broker + " closed the connection";
        }
        return "the link to " + broker + " failed" + detail;
    }

    private static boolean has(List<Throwable> chain, Class<? extends Throwable> type) {
        return chain.stream().anyMatch(type::isInstance);
    }
}
