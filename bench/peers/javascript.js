// The logic workloads as plain JavaScript: no NULLs, no overflow checks, money in cents and dates in days.

const halfUp = (dividend, divisor) => Math.floor((dividend + divisor / 2) / divisor);

/** Days since 1970, by the usual arithmetic on years that start in March. */
function dayOf(year, month, day) {
  const y = month <= 2 ? year - 1 : year;
  const dayOfYear = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 1;
  return y * 365 + (y >> 2) - ((y / 100) | 0) + ((y / 400) | 0) + dayOfYear - 719468;
}

/** As year × 512 + month × 32 + day. */
function civilOf(days) {
  const shifted = days + 719468;
  const inEra = shifted % 146097;
  const yearInEra = ((inEra - ((inEra / 1460) | 0) + ((inEra / 36524) | 0) - ((inEra / 146096) | 0)) / 365) | 0;
  const dayOfYear = inEra - (365 * yearInEra + (yearInEra >> 2) - ((yearInEra / 100) | 0));
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const year = yearInEra + ((shifted / 146097) | 0) * 400 + (fromMarch >= 10 ? 1 : 0);
  return year * 512 + (((fromMarch + 2) % 12) + 1) * 32 + dayOfYear - (((153 * fromMarch + 2) / 5) | 0) + 1;
}

const DIVISION_BY_ZERO = new RangeError("division by zero");

function divide(dividend, divisor) {
  if (divisor === 0) throw DIVISION_BY_ZERO;
  return (dividend / divisor) | 0;
}

const fibonacci = (n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2));

const workloads = {
  integer_loops(limit) {
    let total = 0;
    for (let i = 1; i <= limit; i++) {
      let digits = 0;
      for (let rest = i; rest > 0; rest = (rest / 10) | 0) digits += rest % 10;
      total += digits % 3 === 0 ? digits * 7 : 1;
    }
    return total;
  },

  recursion: fibonacci,

  interest(loans) {
    let earned = 0;
    for (let loan = 1; loan <= loans; loan++) {
      let balance = 10_000_000 + loan * 1337;
      const rate = 3125 + (loan % 40) * 50;
      const payment = halfUp(balance * 45, 10_000);
      for (let month = 1; month <= 240; month++) {
        const interest = halfUp(balance * rate, 1_200_000);
        balance += interest - payment;
        earned += interest;
      }
    }
    return earned / 100;
  },

  strings(count) {
    let total = 0;
    for (let i = 1; i <= count; i++) {
      const branch = `mx${i % 97}`;
      const account = `0720${String(i).padStart(10, "0")}`;
      let sum = 0;
      for (let at = 1; at <= account.length; at++) sum += (account.charCodeAt(at - 1) - 48) * ((at % 2) + 1);
      const line = `${branch.trim().toUpperCase()}-${account.slice(4, 14)}/${sum % 10}`;
      total += Number(line.startsWith("MX1")) + line.length + sum;
    }
    return total;
  },

  dates(count) {
    let total = 0;
    const start = dayOf(2000, 1, 1);
    for (let i = 1; i <= count; i++) {
      const issued = start + (i % 9000);
      const later = civilOf(issued + 30);
      const month = (later >> 5) & 15;
      let due = dayOf((later >> 9) + (month === 12 ? 1 : 0), (month % 12) + 1, 1) - 1;
      while ((due + 4) % 7 === 0 || (due + 4) % 7 === 6) due++;
      const civil = civilOf(issued);
      const issuedMonth = (civil >> 5) & 15;
      total += due - dayOf(civil >> 9, issuedMonth - ((issuedMonth - 1) % 3), 1) + (civilOf(due) & 31);
    }
    return total;
  },

  exceptions(count) {
    let total = 0;
    for (let i = 1; i <= count; i++) {
      try {
        total += divide(100_000, i % 100);
      } catch {
        total++;
      }
    }
    return total;
  },
};

export const start = () => ({ run: (name, size) => workloads[name](size) });
