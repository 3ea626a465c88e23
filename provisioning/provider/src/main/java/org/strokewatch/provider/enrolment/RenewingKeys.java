package org.strokewatch.provider.enrolment;

import java.net.Socket;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;
import org.strokewatch.provider.enrolment.Authority.Held;

/** Gives each handshake the server's present certificate. The alias is its serial, so key and chain always match. */
final class RenewingKeys extends X509ExtendedKeyManager {
    private final Supplier<Held> current;
    private final X509Certificate authority;
    private final Map<String, Held> byAlias = new ConcurrentHashMap<>();

    RenewingKeys(Supplier<Held> current, X509Certificate authority) {
        this.current = current;
        this.authority = authority;
    }

    @Override
    public @Nullable String chooseEngineServerAlias(String keyType, Principal[] issuers, SSLEngine engine) {
        return alias(keyType);
    }

    @Override
    public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
        return alias(keyType);
    }

    @Override
    public String @Nullable [] getServerAliases(String keyType, Principal[] issuers) {
        String alias = alias(keyType);
        return alias == null ? null : new String[] {alias};
    }

    @Override
    public X509Certificate @Nullable [] getCertificateChain(String alias) {
        Held held = byAlias.get(alias);
        return held == null ? null : new X509Certificate[] {held.certificate(), authority};
    }

    @Override
    public @Nullable PrivateKey getPrivateKey(String alias) {
        Held held = byAlias.get(alias);
        return held == null ? null : held.key();
    }

    @Override
    public @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
        return null;
    }

    @Override
    public String @Nullable [] getClientAliases(String keyType, Principal[] issuers) {
        return null;
    }

    private @Nullable String alias(String keyType) {
        if (!keyType.equals("EC")) {
            return null;
        }
        Held held = current.get();
        String alias = held.certificate().getSerialNumber().toString(16);
        byAlias.putIfAbsent(alias, held);
        return alias;
    }
}
