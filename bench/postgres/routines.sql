CREATE TABLE account (id INTEGER PRIMARY KEY, owner VARCHAR(30) NOT NULL, balance DECIMAL(12,2) NOT NULL);
CREATE TABLE entry (id SERIAL PRIMARY KEY, account INTEGER NOT NULL, amount DECIMAL(12,2) NOT NULL, booked DATE NOT NULL);
CREATE TABLE bin (id INTEGER PRIMARY KEY, quantity INTEGER NOT NULL);
CREATE TABLE bin_move (bin INTEGER NOT NULL, change INTEGER NOT NULL);

CREATE TRIGGER bin_book UPDATE OF quantity ON bin REFERENCING OLD AS was NEW AS now
    FOR EACH ROW (INSERT INTO bin_move VALUES (now.id, now.quantity - was.quantity));

CREATE FUNCTION balance_of(p_id INTEGER) RETURNING DECIMAL(12,2);
    DEFINE v_balance DECIMAL(12,2);
    SELECT balance INTO v_balance FROM account WHERE id = p_id;
    RETURN v_balance;
END FUNCTION;

CREATE FUNCTION book(p_id INTEGER, p_amount DECIMAL(12,2)) RETURNING INTEGER;
    INSERT INTO entry VALUES (0, p_id, p_amount, TODAY);
    RETURN DBINFO('sqlca.sqlerrd1');
END FUNCTION;

CREATE PROCEDURE move_money(p_from INTEGER, p_to INTEGER, p_amount DECIMAL(12,2))
    DEFINE v_entry INTEGER;
    IF balance_of(p_from) < p_amount THEN
        RAISE EXCEPTION -746, 0, 'Too little money';
    END IF
    UPDATE account SET balance = balance - p_amount WHERE id = p_from;
    UPDATE account SET balance = balance + p_amount WHERE id = p_to;
    LET v_entry = book(p_from, -p_amount);
    LET v_entry = book(p_to, p_amount);
END PROCEDURE;

CREATE PROCEDURE transfer(p_from INTEGER, p_to INTEGER, p_amount DECIMAL(12,2))
    DEFINE v_code INTEGER;
    ON EXCEPTION SET v_code
        ROLLBACK WORK;
        RAISE EXCEPTION v_code;
    END EXCEPTION
    BEGIN WORK;
    CALL move_money(p_from, p_to, p_amount);
    COMMIT WORK;
END PROCEDURE;

CREATE PROCEDURE add_interest(p_first INTEGER, p_count INTEGER)
    DEFINE v_id INTEGER;
    DEFINE v_balance DECIMAL(12,2);
    BEGIN WORK;
    FOREACH SELECT id, balance INTO v_id, v_balance FROM account WHERE id >= p_first AND id < p_first + p_count ORDER BY id
        UPDATE account SET balance = v_balance + v_balance / 1000 WHERE id = v_id;
    END FOREACH
    COMMIT WORK;
END PROCEDURE;

CREATE FUNCTION long_names() RETURNING INTEGER;
    DEFINE v_count, v_id INTEGER;
    DEFINE v_owner VARCHAR(30);
    DEFINE v_balance DECIMAL(12,2);
    LET v_count = 0;
    FOREACH SELECT id, owner, balance INTO v_id, v_owner, v_balance FROM account
        IF LENGTH(v_owner) > 10 AND v_balance > 0 THEN
            LET v_count = v_count + 1;
        END IF
    END FOREACH
    RETURN v_count;
END FUNCTION;

CREATE PROCEDURE restock(p_id INTEGER, p_quantity INTEGER)
    UPDATE bin SET quantity = quantity + p_quantity WHERE id = p_id;
END PROCEDURE;
