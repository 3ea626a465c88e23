import com.pi4j.library.gpiod.internal.GpioD;
import java.nio.file.Path;
import java.sql.DriverManager;
import org.newsclub.net.unix.AFUNIXDatagramSocket;

/** Loads one of the package's native libraries as the gateway does, and calls it if it can. Throws if that fails. */
public final class Natives {
    private Natives() {}

    public static void main(String[] arguments) throws Exception {
        switch (arguments[0]) {
            case "sqlite" -> {
                try (var database = DriverManager.getConnection("jdbc:sqlite::memory:")) {
                    System.out.println(database.getMetaData().getDatabaseProductVersion());
                }
            }
            case "junixsocket" -> AFUNIXDatagramSocket.newInstance().close();
            case "gpiod" -> Class.forName(GpioD.class.getName());
            // Only I2C calls into it.
            case "linuxfs" ->
                System.load(Path.of(System.getProperty("pi4j.library.path"), "libpi4j-linuxfs.so").toString());
            default -> throw new IllegalArgumentException(arguments[0]);
        }
    }
}
