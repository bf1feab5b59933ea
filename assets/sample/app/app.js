/** @typedef {{number: number, customer: string, product: string, quantity: number, status: string}} Order */

/** @type {Record<string, number>} */
const PRICES = { "Mooring rope": 42, "Brass lantern": 89, "Deck chair": 120, "Signal flag set": 64 };

/** @type {Order[]} */
const STARTING_ORDERS = [
  { number: 1045, customer: "Tidewater Marina", product: "Mooring rope", quantity: 12, status: "Open" },
  { number: 1044, customer: "North Ferry Line", product: "Signal flag set", quantity: 3, status: "Open" },
  { number: 1043, customer: "Saltmarsh Hotel", product: "Deck chair", quantity: 8, status: "Shipped" },
  { number: 1042, customer: "Old Pier Museum", product: "Brass lantern", quantity: 2, status: "Shipped" },
  { number: 1041, customer: "Bayside Sailing Club", product: "Mooring rope", quantity: 5, status: "Cancelled" },
];

/** Orders live in the tab, so each test starts from the same ones. @type {Order[]} */
const orders = JSON.parse(sessionStorage.getItem("orders") ?? "null") ?? STARTING_ORDERS;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
const field = (id) => /** @type {HTMLInputElement} */ (element(id));
const dialog = /** @type {HTMLDialogElement} */ (element("confirm"));

function show() {
  const signedIn = sessionStorage.getItem("account") !== null;
  const wanted = location.hash === "#order" ? "order" : "orders";
  for (const view of ["sign-in", "orders", "order"]) {
    element(view).hidden = view !== (signedIn ? wanted : "sign-in");
  }
  element("sign-out").hidden = !signedIn;
  const search = field("search").value.trim().toLowerCase();
  const found = orders.filter((order) => `${order.number} ${order.customer}`.toLowerCase().includes(search));
  element("rows").replaceChildren(...found.map(rowOf));
}

/** @param {Order} order */
function rowOf(order) {
  const row = document.createElement("tr");
  for (const text of [String(order.number), order.customer, `${order.quantity} × ${order.product}`]) {
    row.insertCell().textContent = text;
  }
  Object.assign(row.insertCell(), { className: "number", textContent: `$${order.quantity * PRICES[order.product]}` });
  const status = document.createElement("span");
  row.insertCell().append(Object.assign(status, { className: `status ${order.status}`, textContent: order.status }));
  const actions = Object.assign(row.insertCell(), { className: "number" });
  if (order.status === "Open") {
    const cancel = Object.assign(document.createElement("button"), { type: "button", textContent: "Cancel" });
    cancel.addEventListener("click", () => askToCancel(order));
    actions.append(cancel);
  }
  return row;
}

/** @param {Order} order */
function askToCancel(order) {
  element("question").textContent = `Cancel order ${order.number}?`;
  dialog.onsubmit = (event) => {
    if (event.submitter === element("cancel")) {
      order.status = "Cancelled";
      save(`Order ${order.number} was cancelled.`);
    }
  };
  dialog.showModal();
}

/** @param {string} notice */
function save(notice) {
  sessionStorage.setItem("orders", JSON.stringify(orders));
  element("notice").textContent = notice;
  location.hash = "orders";
  show();
}

element("sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  sessionStorage.setItem("account", field("email").value);
  show();
});

element("sign-out").addEventListener("click", () => {
  sessionStorage.clear();
  location.replace(location.pathname);
});

element("order").addEventListener("submit", (event) => {
  event.preventDefault();
  const number = orders[0].number + 1;
  const quantity = Number(field("quantity").value);
  orders.unshift({
    number,
    customer: field("customer").value,
    product: field("product").value,
    quantity,
    status: "Open",
  });
  /** @type {HTMLFormElement} */ (element("order")).reset();
  field("search").value = "";
  save(`Order ${number} was placed.`);
});

element("add").addEventListener("click", () => {
  location.hash = "order";
});
element("search").addEventListener("input", show);
element("product").append(...Object.keys(PRICES).map((product) => new Option(product)));
addEventListener("hashchange", show);

// Release 2 makes the kind of small changes that leave documentation wrong without anyone noticing.
fetch("release.json", { cache: "no-store" })
  .then((response) => response.json())
  .then(({ release }) => {
    if (Number(release) === 2) {
      document.body.classList.add("release-2");
      element("add").textContent = "Create order";
      element("consequence").textContent = "The customer is told by email.";
      element("why").hidden = false;
      field("reason").required = true;
    }
  })
  .finally(show);
