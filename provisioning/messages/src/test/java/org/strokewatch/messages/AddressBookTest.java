package org.strokewatch.messages;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.junit.jupiter.api.Test;

class AddressBookTest {
    @Test
    void whatWorkedComesFirstAndWhatFailedLast() throws UnknownHostException {
        InetAddress[] all = InetAddress.getAllByName("five.test");
        AddressBook book = new AddressBook();
        book.failed(all[1]);
        book.failed(all[0]);
        book.worked(all[3]);
        assertThat(book.inOrder(all)).containsExactly(all[3], all[2], all[4], all[1], all[0]);
    }
}
