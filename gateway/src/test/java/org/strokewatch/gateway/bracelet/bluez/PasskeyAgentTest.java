package org.strokewatch.gateway.bracelet.bluez;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.PrivateBus;

class PasskeyAgentTest {
    private static final DBusPath OURS = new DBusPath("/org/bluez/hci0/dev_AA");

    @Test
    void answersOnlyTheDaemonAndOnlyForTheDeviceBeingPaired(@TempDir Path folder) throws Exception {
        try (PrivateBus bus = new PrivateBus(folder);
                DBusConnection client = join(bus);
                DBusConnection daemon = join(bus);
                DBusConnection other = join(bus)) {
            PasskeyAgent agent = new PasskeyAgent(daemon.getUniqueName());
            client.exportObject(agent);
            Agent byDaemon = daemon.getRemoteObject(client.getUniqueName(), PasskeyAgent.PATH, Agent.class);
            Agent byOther = other.getRemoteObject(client.getUniqueName(), PasskeyAgent.PATH, Agent.class);
            PasskeyAgent.Request request = agent.expect(OURS.getPath());

            assertThatThrownBy(() -> byOther.RequestPasskey(OURS)).hasMessageContaining("Rejected");
            assertThatThrownBy(() -> byDaemon.RequestPasskey(new DBusPath("/org/bluez/hci0/dev_BB")))
                    .hasMessageContaining("Rejected");
            assertThatThrownBy(() -> byDaemon.RequestAuthorization(OURS)).hasMessageContaining("Rejected");
            assertThat(request.asked).isFalse();

            var answer = CompletableFuture.supplyAsync(() -> byDaemon.RequestPasskey(OURS));
            Await.until("it is asked", () -> request.asked);
            request.passkey.complete(12_345);
            assertThat(answer.join().intValue()).isEqualTo(12_345);
        }
    }

    private static DBusConnection join(PrivateBus bus) throws DBusException {
        return DBusConnectionBuilder.forAddress(bus.address()).withShared(false).build();
    }
}
