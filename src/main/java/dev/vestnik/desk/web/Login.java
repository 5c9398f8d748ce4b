package dev.vestnik.desk.web;

public record Login(String username, String password) {
    /** The login as basic authentication has it: {@code user:password}. */
    public String joined() {
        return username + ":" + password;
    }

    @Override
    public String toString() {
        return username;
    }
}
