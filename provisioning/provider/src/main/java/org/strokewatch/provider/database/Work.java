package org.strokewatch.provider.database;

import java.sql.SQLException;

/** One transaction's work. It is run again after a deadlock, so it should have no effect outside the database. */
@FunctionalInterface
public interface Work<T> {
    T run(Sql sql) throws SQLException;
}
