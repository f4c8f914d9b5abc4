export { DecisionLayout } from "./decision-layout";
