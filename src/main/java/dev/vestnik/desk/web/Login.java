package dev.vestnik.desk.web;

/** The user name and password that guard the status pages. */
public record Login(String username, String password) {
    @Override
    public String toString() {
        return username;
    }
}
