-- PostgreSQL has no BSON, so it exports its own binary documents.
CREATE TABLE exported (doc jsonb);

CREATE FUNCTION bulk_insert(p_count integer) RETURNS integer LANGUAGE plpgsql AS $$
BEGIN
  FOR i IN 1..p_count LOOP
    INSERT INTO movement VALUES (i, i * 31 % 1000, 'DEP', 'deposit ' || i, i % 5000 * 0.25);
  END LOOP;
  RETURN (SELECT count(*) FROM movement);
END $$;

CREATE FUNCTION by_key(p_count integer) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE v_id integer; v_accounts integer := (SELECT max(id) FROM account); v_delta numeric; v_balance numeric; v_total numeric := 0;
BEGIN
  FOR i IN 1..p_count LOOP
    v_id := 1 + i::bigint * 7919 % v_accounts;
    v_delta := i % 200 * 0.5 - 40;
    UPDATE account SET balance = balance + v_delta WHERE id = v_id RETURNING balance INTO v_balance;
    INSERT INTO history VALUES (v_id, v_delta, v_balance);
    v_total := v_total + v_balance;
  END LOOP;
  RETURN v_total;
END $$;

CREATE FUNCTION foreach_lookup(p_days integer) RETURNS numeric LANGUAGE plpgsql STABLE AS $$
DECLARE v_customer integer; v_amount numeric; v_region char(4); v_discount numeric; v_total numeric := 0;
BEGIN
  FOR v_customer, v_amount IN SELECT customer_id, total FROM orders WHERE status <> 'C' AND placed + 0 < p_days LOOP
    SELECT region, discount INTO v_region, v_discount FROM customer WHERE id = v_customer;
    IF v_region <> 'R3' THEN v_total := v_total + round(v_amount * v_discount / 100, 2); END IF;
  END LOOP;
  RETURN v_total;
END $$;

CREATE FUNCTION join_group(p_least integer) RETURNS numeric LANGUAGE plpgsql STABLE AS $$
DECLARE r record; v_rank integer := 0; v_total numeric := 0;
BEGIN
  FOR r IN SELECT c.region, o.status, count(*) AS lines, sum(l.amount) AS amount
             FROM customer c, orders o, order_line l
            WHERE o.customer_id = c.id AND l.order_id = o.id AND l.quantity >= p_least
            GROUP BY 1, 2 ORDER BY 1, 2 LOOP
    v_rank := v_rank + 1;
    v_total := v_total + r.amount * v_rank + r.lines;
  END LOOP;
  RETURN v_total;
END $$;

CREATE FUNCTION temp_report(p_periods integer) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE v_spent numeric; v_total numeric := 0;
BEGIN
  FOR v_period IN 1..p_periods LOOP
    CREATE TEMP TABLE tmp_spend AS SELECT customer_id, count(*) AS visits, sum(total) AS spent
      FROM orders WHERE placed BETWEEN v_period * 30 AND v_period * 30 + 89 GROUP BY 1;
    DELETE FROM tmp_spend WHERE spent < 100;
    UPDATE tmp_spend SET spent = spent + 25 WHERE visits > 1;
    FOR v_spent IN SELECT t.spent FROM tmp_spend t, customer c
                    WHERE c.id = t.customer_id AND c.region <> 'R3' ORDER BY t.spent DESC LIMIT 10 LOOP
      v_total := v_total + v_spent;
    END LOOP;
    DROP TABLE tmp_spend;
  END LOOP;
  RETURN v_total;
END $$;

CREATE FUNCTION export_documents(p_days integer) RETURNS integer LANGUAGE plpgsql AS $$
DECLARE v_rows integer;
BEGIN
  INSERT INTO exported SELECT to_jsonb(orders) FROM orders WHERE placed + 0 < p_days;
  GET DIAGNOSTICS v_rows = ROW_COUNT;
  RETURN v_rows;
END $$;

CREATE FUNCTION new_entry(p_number integer, p_customers integer) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE
  v_district integer := 1 + p_number % 10; v_customer integer := 1 + p_number * 613 % p_customers;
  v_entry integer; v_product integer; v_quantity integer; v_tax numeric; v_discount numeric; v_amount numeric; v_total numeric(12,2) := 0;
BEGIN
  UPDATE district SET next_order = next_order + 1 WHERE id = v_district RETURNING tax, next_order - 1 INTO v_tax, v_entry;
  SELECT discount INTO v_discount FROM customer WHERE id = v_customer;
  FOR v_line IN 1..5 + p_number % 11 LOOP
    v_product := 1 + (p_number * 97 + v_line * 389) % 2000;
    v_quantity := 1 + (p_number + v_line) % 10;
    SELECT price * v_quantity INTO v_amount FROM product WHERE id = v_product;
    UPDATE stock SET quantity = quantity - v_quantity + CASE WHEN quantity < v_quantity + 10 THEN 91 ELSE 0 END, sold = sold + v_quantity
     WHERE district_id = v_district AND product_id = v_product;
    INSERT INTO entry_line VALUES (v_district, v_entry, v_line, v_product, v_quantity, v_amount);
    v_total := v_total + v_amount;
  END LOOP;
  v_total := v_total * (100 + v_tax - v_discount) / 100;
  INSERT INTO entry VALUES (v_district, v_entry, v_customer, v_total);
  RETURN v_total;
END $$;

-- A procedure, so that each order can commit with no round trip.
CREATE PROCEDURE order_entry(p_count integer, INOUT v_total numeric DEFAULT 0) LANGUAGE plpgsql AS $$
DECLARE v_customers integer := (SELECT max(id) FROM customer);
BEGIN
  FOR i IN 1..p_count LOOP
    v_total := v_total + new_entry(i, v_customers);
    COMMIT;
  END LOOP;
END $$;
