package io.beltmix.client.users;

/** Somebody who has proved who they are. */
public record User(String name, Role role) {
    public enum Role {
        VIEWER,
        OPERATOR
    }

    public boolean mayAct() {
        return role == Role.OPERATOR;
    }
}
