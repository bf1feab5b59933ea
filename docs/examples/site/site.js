const find = (id) => document.getElementById(id);
const say = (text) => {
  find("status").textContent = text;
};

say("2 orders");
find("new").onclick = () => find("form").removeAttribute("hidden");
find("save").onclick = () => say("Order placed");
find("archive").onclick = () => confirm("Archive all orders?") && say("Archived");
find("import").onchange = (event) => say(`Imported ${event.target.files[0].name}`);
find("follow").onclick = () => new WebSocket(find("feed").value);
find("stock").onclick = async () => {
  const stock = await (await fetch("stock.json")).json();
  say(`${stock.left} left`);
  window.stockChecked = true;
};
new IntersectionObserver(([entry]) => {
  if (entry.isIntersecting) entry.target.textContent = "Older orders";
}).observe(find("older"));
