-- Routines that touch no table. Each returns a checksum, which every peer must match.

CREATE FUNCTION integer_loops(p_limit INTEGER) RETURNING BIGINT;
    DEFINE i, v_rest, v_digits INTEGER;
    DEFINE v_total BIGINT;

    LET v_total = 0;
    FOR i = 1 TO p_limit
        LET v_rest, v_digits = i, 0;
        WHILE v_rest > 0
            LET v_digits = v_digits + MOD(v_rest, 10);
            LET v_rest = v_rest / 10;
        END WHILE
        IF MOD(v_digits, 3) = 0 THEN
            LET v_total = v_total + v_digits * 7;
        ELSE
            LET v_total = v_total + 1;
        END IF
    END FOR
    RETURN v_total;
END FUNCTION;

CREATE FUNCTION recursion(n INTEGER) RETURNING INTEGER;
    IF n < 2 THEN
        RETURN n;
    END IF
    RETURN recursion(n - 1) + recursion(n - 2);
END FUNCTION;

CREATE FUNCTION interest(p_loans INTEGER) RETURNING DECIMAL(18,2);
    DEFINE v_loan, v_month INTEGER;
    DEFINE v_rate DECIMAL(6,3);
    DEFINE v_balance, v_payment, v_interest DECIMAL(14,2);
    DEFINE v_earned DECIMAL(18,2);

    LET v_earned = 0;
    FOR v_loan = 1 TO p_loans
        LET v_balance = 100000 + v_loan * 13.37;
        LET v_rate = 3.125 + MOD(v_loan, 40) * 0.05;
        LET v_payment = v_balance * 0.0045;
        FOR v_month = 1 TO 240
            LET v_interest = v_balance * v_rate / 1200;
            LET v_balance = v_balance + v_interest - v_payment;
            LET v_earned = v_earned + v_interest;
        END FOR
    END FOR
    RETURN v_earned;
END FUNCTION;

CREATE FUNCTION strings(p_count INTEGER) RETURNING BIGINT;
    DEFINE i, v_at, v_sum INTEGER;
    DEFINE v_account CHAR(18);
    DEFINE v_branch CHAR(6);
    DEFINE v_line CHAR(60);
    DEFINE v_total BIGINT;

    LET v_total = 0;
    FOR i = 1 TO p_count
        LET v_branch = 'mx' || MOD(i, 97);
        LET v_account = '0720' || LPAD(i, 10, '0');
        LET v_sum = 0;
        FOR v_at = 1 TO LENGTH(v_account)
            LET v_sum = v_sum + (ASCII(SUBSTR(v_account, v_at, 1)) - 48) * (MOD(v_at, 2) + 1);
        END FOR
        LET v_line = UPPER(TRIM(v_branch)) || '-' || v_account[5,14] || '/' || MOD(v_sum, 10);
        IF v_line[1,3] = 'MX1' THEN
            LET v_total = v_total + 1;
        END IF
        LET v_total = v_total + LENGTH(v_line) + v_sum;
    END FOR
    RETURN v_total;
END FUNCTION;

CREATE FUNCTION dates(p_count INTEGER) RETURNING BIGINT;
    DEFINE i INTEGER;
    DEFINE v_issued, v_due, v_quarter DATE;
    DEFINE v_total BIGINT;

    LET v_total = 0;
    FOR i = 1 TO p_count
        LET v_issued = MDY(1, 1, 2000) + MOD(i, 9000);
        LET v_due = LAST_DAY(v_issued + 30);
        WHILE WEEKDAY(v_due) IN (0, 6)
            LET v_due = v_due + 1;
        END WHILE
        LET v_quarter = MDY(MONTH(v_issued) - MOD(MONTH(v_issued) - 1, 3), 1, YEAR(v_issued));
        LET v_total = v_total + (v_due - v_quarter) + DAY(v_due);
    END FOR
    RETURN v_total;
END FUNCTION;

CREATE FUNCTION exceptions(p_count INTEGER) RETURNING BIGINT;
    DEFINE i, v_share, v_faults INTEGER;
    DEFINE v_total BIGINT;

    ON EXCEPTION IN (-1202)
        LET v_faults = v_faults + 1;
    END EXCEPTION WITH RESUME

    LET v_total, v_faults = 0, 0;
    FOR i = 1 TO p_count
        LET v_share = 0;
        LET v_share = 100000 / MOD(i, 100);
        LET v_total = v_total + v_share;
    END FOR
    RETURN v_total + v_faults;
END FUNCTION;
