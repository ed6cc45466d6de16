CREATE FUNCTION integer_loops(p_limit integer) RETURNS bigint LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE v_rest integer; v_digits integer; v_total bigint := 0;
BEGIN
  FOR i IN 1..p_limit LOOP
    v_rest := i; v_digits := 0;
    WHILE v_rest > 0 LOOP
      v_digits := v_digits + v_rest % 10;
      v_rest := v_rest / 10;
    END LOOP;
    IF v_digits % 3 = 0 THEN v_total := v_total + v_digits * 7; ELSE v_total := v_total + 1; END IF;
  END LOOP;
  RETURN v_total;
END $$;

CREATE FUNCTION recursion(n integer) RETURNS integer LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
  IF n < 2 THEN RETURN n; END IF;
  RETURN recursion(n - 1) + recursion(n - 2);
END $$;

CREATE FUNCTION interest(p_loans integer) RETURNS numeric LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE v_rate numeric(6,3); v_balance numeric(14,2); v_payment numeric(14,2); v_interest numeric(14,2); v_earned numeric(18,2) := 0;
BEGIN
  FOR v_loan IN 1..p_loans LOOP
    v_balance := 100000 + v_loan * 13.37;
    v_rate := 3.125 + v_loan % 40 * 0.05;
    v_payment := v_balance * 0.0045;
    FOR v_month IN 1..240 LOOP
      v_interest := v_balance * v_rate / 1200;
      v_balance := v_balance + v_interest - v_payment;
      v_earned := v_earned + v_interest;
    END LOOP;
  END LOOP;
  RETURN v_earned;
END $$;

CREATE FUNCTION strings(p_count integer) RETURNS bigint LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE v_sum integer; v_account text COLLATE "C"; v_branch text COLLATE "C"; v_line text COLLATE "C"; v_total bigint := 0;
BEGIN
  FOR i IN 1..p_count LOOP
    v_branch := 'mx' || i % 97;
    v_account := '0720' || lpad(i::text, 10, '0');
    v_sum := 0;
    FOR v_at IN 1..length(v_account) LOOP
      v_sum := v_sum + (ascii(substr(v_account, v_at, 1)) - 48) * (v_at % 2 + 1);
    END LOOP;
    v_line := upper(trim(v_branch)) || '-' || substr(v_account, 5, 10) || '/' || v_sum % 10;
    IF substr(v_line, 1, 3) = 'MX1' THEN v_total := v_total + 1; END IF;
    v_total := v_total + length(v_line) + v_sum;
  END LOOP;
  RETURN v_total;
END $$;

CREATE FUNCTION dates(p_count integer) RETURNS bigint LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE v_issued date; v_due date; v_quarter date; v_total bigint := 0;
BEGIN
  FOR i IN 1..p_count LOOP
    v_issued := DATE '2000-01-01' + i % 9000;
    v_due := (date_trunc('month', (v_issued + 30)::timestamp) + INTERVAL '1 month')::date - 1;
    WHILE date_part('dow', v_due) IN (0, 6) LOOP v_due := v_due + 1; END LOOP;
    v_quarter := date_trunc('quarter', v_issued::timestamp)::date;
    v_total := v_total + (v_due - v_quarter) + date_part('day', v_due)::integer;
  END LOOP;
  RETURN v_total;
END $$;

CREATE FUNCTION exceptions(p_count integer) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE v_share integer; v_faults integer := 0; v_total bigint := 0;
BEGIN
  FOR i IN 1..p_count LOOP
    v_share := 0;
    BEGIN
      v_share := 100000 / (i % 100);
    EXCEPTION WHEN division_by_zero THEN v_faults := v_faults + 1;
    END;
    v_total := v_total + v_share;
  END LOOP;
  RETURN v_total + v_faults;
END $$;
