package dev.vestnik.desk.web;

public record Login(String username, String password) {
    @Override
    public String toString() {
        return username;
    }
}
