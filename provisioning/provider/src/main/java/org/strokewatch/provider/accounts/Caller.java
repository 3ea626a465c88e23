package org.strokewatch.provider.accounts;

/**
 * A person or a program that the provider knows.
 *
 * @param name as the audit log shows it
 */
public record Caller(String name, Role role) {}
