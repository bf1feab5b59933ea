// Runs for each <!-- step custom: count-words -->. Throw to fail, or return action.SKIPPING to skip.
export default async function (action) {
  action.log("The parameters are:", action.params);
  action.log("The page is called:", await action.page.title());
}
