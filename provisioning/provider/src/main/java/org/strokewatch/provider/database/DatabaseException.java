package org.strokewatch.provider.database;

import java.sql.SQLException;

/** The database refused a statement or could not be reached. The transaction was rolled back. */
public final class DatabaseException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String sqlState;

    DatabaseException(SQLException cause) {
        super(String.valueOf(cause.getMessage()).lines().findFirst().orElse(""), cause);
        sqlState = String.valueOf(cause.getSQLState());
    }

    /** SQLSTATE class 40: a deadlock or a serialisation failure, which a second try resolves. */
    boolean lostARace() {
        return sqlState.startsWith("40");
    }
}
